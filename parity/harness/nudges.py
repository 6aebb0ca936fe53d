from pyrugarch.interop.nudges import *  # noqa: F403
