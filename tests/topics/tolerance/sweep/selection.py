"""The rules for topics 6 and 7."""


def check(case):
    pass


def essence(case):
    return None
