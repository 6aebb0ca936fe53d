"""A limit on R's time: a rare fit of rugarch runs for hours."""

import multiprocessing
import resource


def within_seconds(seconds, compute, otherwise):
    """`compute()` in a forked process, or `otherwise` if it uses up that much processor time."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def run():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        sender.send(compute())

    process = context.Process(target=run)
    process.start()
    sender.close()
    try:
        return receiver.recv()
    except EOFError:
        process.join()
        if process.exitcode > 0:
            raise RuntimeError("R's side of the sweep failed.") from None
        return otherwise
    finally:
        process.join()
