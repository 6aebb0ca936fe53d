from pyrugarch.interop.compare import *  # noqa: F403
