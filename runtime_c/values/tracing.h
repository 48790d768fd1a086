// Tells the collector which objects each kind of object points to.
#pragma once

#include "memory/marking.h"

JtScanner jt_tracing_scan_all;
