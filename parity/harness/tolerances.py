from pyrugarch.interop.tolerances import *  # noqa: F403
