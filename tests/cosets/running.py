"""Running a search to its end."""


def finish(search):
    while True:
        try:
            next(search)
        except StopIteration as stop:
            return stop.value
