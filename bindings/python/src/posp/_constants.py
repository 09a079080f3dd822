"""The constants of posp.h that are no enumeration of `_enums`. A test holds them to the header."""

ERROR_INVALID = -1
ERROR_UNJUSTIFIED = -2
ERROR_OVERFLOW = -3
ERROR_OUT_OF_MEMORY = -5
ERROR_IO = -7
NUMBER_INT = 0
NUMBER_DOUBLE = 1
ALL_VERTICES = 2**32 - 1
ANY_TARGET = 2**32 - 2
NO_ELEMENT = 2**32 - 1
