"""The addresses of a list, by Python's lenient parser."""
from email._parseaddr import AddrlistClass


class Addresses(AddrlistClass):
    """What getaddresses() finds, less the names without an address that it also returns."""

    def __init__(self, value):
        super().__init__(value)
        self.found = []
        self.getaddrlist()

    def getaddrspec(self):
        self.found.append(super().getaddrspec())
        return self.found[-1]
