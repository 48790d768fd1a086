// For the functions that stand in for a part whose system library was missing when jtcc was built.
#pragma once

#include "values/error.h"

#define JT_MISSING(function, package)                                                                        \
    jt_error_in_library(function, "jtcc was built without %s; install that package, then jtcc again", package)
