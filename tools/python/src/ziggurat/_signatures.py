"""Empty bases, through which type checkers see the methods that are added at run time.

_signatures.pyi has their overloads.
"""


class DistributionMethods:
    __slots__ = ()


class VariateMethods:
    __slots__ = ()


class KeyedMethods:
    __slots__ = ()
