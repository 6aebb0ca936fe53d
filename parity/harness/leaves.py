from pyrugarch.interop.leaves import *  # noqa: F403
