// Text is refused with a position, or gives a model with a place for each part: as TOML, INI, properties and
// env.
#include "fuzz.h"

void fuzz(const JtDocument *input) {
    size_t size = input->end - input->start;
    JtOptions options = {.is_lenient = true, .duplicates = size % 3, .keeps_scalars_as_text = size % 5 == 0};
    JtReader *readers[] = {jt_toml_read, jt_ini_read, jt_properties_read, jt_env_read};
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++)
        check_with_places(readers[i], input, options);
}
