/* Hosts hold these values in their own code, where abidiff can't see them. */
#include <baroflow.h>

_Static_assert(BARO_OK == 0, "a status has changed");
_Static_assert(BARO_ERROR_ARGUMENT == 1, "a status has changed");
_Static_assert(BARO_ERROR_CONFIG == 2, "a status has changed");
_Static_assert(BARO_ERROR_IO == 3, "a status has changed");
_Static_assert(BARO_ERROR_UNSTABLE == 4, "a status has changed");
_Static_assert(BARO_ERROR_UNSUPPORTED == 5, "a status has changed");
_Static_assert(BARO_ERROR_MEMORY == 6, "a status has changed");
_Static_assert(BARO_ERROR_INTERNAL == 7, "a status has changed");
