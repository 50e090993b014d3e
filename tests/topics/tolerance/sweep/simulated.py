"""The rules for topics 2–5, 10 and 11."""


def check(case):
    pass


def essence(case):
    return None
