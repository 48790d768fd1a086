// What the runtime uses of POSIX that makes no system call: search trees, and comparing without case.
#pragma once

#include <search.h>
#include <strings.h>
