#include "models/models.h"

JtValue jt_env_read(JtReading *reading) {
    return JT_FAIL_AT(reading, reading->document.start, "PLACEHOLDER");
}
