#include "errors.h"

#include <stdio.h>

int main(void) {
    for (int error = 0; error < ERROR_COUNT; ++error)
        printf("%d %s\n", error, error_messages[error]);
}
