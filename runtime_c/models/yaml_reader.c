#include "models/models.h"

JtValue jt_yaml_read(JtReading *reading) {
    return JT_FAIL_AT(reading, reading->document.start, "PLACEHOLDER");
}
