// The English plural and singular of a name's last word. A word that has the wanted number already stays.
#include "library/words.h"

// Each entry is `singular/plural`, or one word that is both. After `-` it is an ending, and otherwise a whole
// word. The first entry that fits either way decides.
static const char forms[] =
    "datum/data -data -information -equipment software hardware firmware middleware malware series "
    "species news sheep -fish deer moose -craft feedback advice evidence luggage baggage furniture "
    "knowledge music research traffic weather staff money rice chassis analytics physics mathematics "
    "economics headquarters dns tls https aws os ios kubernetes "
    "-person/people -child/children human/humans german/germans roman/romans specimen/specimens "
    "omen/omens abdomen/abdomens lumen/lumens man/men -woman/women -man/men foot/feet tooth/teeth "
    "goose/geese mouse/mice louse/lice ox/oxen medium/media bacterium/bacteria curriculum/curricula "
    "erratum/errata stratum/strata addendum/addenda spectrum/spectra criterion/criteria "
    "phenomenon/phenomena -automaton/automata -index/indices -index/indexes -vertex/vertices "
    "-matrix/matrices appendix/appendices radius/radii cactus/cacti fungus/fungi nucleus/nuclei "
    "stimulus/stimuli alumnus/alumni locus/loci corpus/corpora genus/genera axis/axes -lysis/lyses "
    "-thesis/theses crisis/crises -gnosis/gnoses synopsis/synopses ellipsis/ellipses oasis/oases "
    "base/bases basis/bases quiz/quizzes -knife/knives -wife/wives life/lives -leaf/leaves loaf/loaves "
    "thief/thieves -half/halves calf/calves -shelf/shelves self/selves elf/elves -wolf/wolves "
    "scarf/scarves hero/heroes echo/echoes potato/potatoes tomato/tomatoes veto/vetoes "
    "torpedo/torpedoes embargo/embargoes -movie/movies -cookie/cookies zombie/zombies calorie/calories "
    "selfie/selfies rookie/rookies pie/pies tie/ties lie/lies die/dies -cache/caches niche/niches "
    "ache/aches headache/headaches tranche/tranches avalanche/avalanches epoch/epochs stomach/stomachs "
    "monarch/monarchs tech/techs arch/arches -alias/aliases canvas/canvases atlas/atlases bias/biases "
    "gas/gases lens/lenses iris/irises -menu/menus cpu/cpus gpu/gpus tpu/tpus sku/skus guru/gurus "
    "mcu/mcus -eau/eaus use/uses abuse/abuses excuse/excuses misuse/misuses reuse/reuses fuse/fuses "
    "-ause/auses -ouse/ouses "
    "bus/buses -us/uses -ss/sses -sis -x/xes -zz/zzes -tz/tzes -ch/ches -sh/shes -ay/ays -ey/eys "
    "-oy/oys -quy/quies -uy/uys -y/ies -/s ";

typedef struct {
    const char *text;
    size_t size;
} Form;

static bool fits(JtStr *word, Form form, bool is_ending) {
    return (is_ending ? word->size > form.size || (word->size == form.size && form.size > 3)
                      : word->size == form.size) &&
           memcmp(word->bytes + word->size - form.size, form.text, form.size) == 0;
}

// `word` is in lower case.
static JtStr *inflected(JtStr *word, bool wants_plural) {
    for (const char *at = forms; *at; at = strchr(at, ' ') + 1) {
        bool is_ending = *at == '-';
        Form one = {at + is_ending, strcspn(at + is_ending, "/ ")}, many = one;
        if (one.text[one.size] == '/')
            many = (Form){one.text + one.size + 1, strcspn(one.text + one.size + 1, " ")};
        Form given = fits(word, many, is_ending) ? many : one, wanted = wants_plural ? many : one;
        if (fits(word, given, is_ending))
            return jt_str_append(jt_str_part(word, 0, word->size - given.size),
                                 jt_str_of_ascii(wanted.text, wanted.size));
    }
    return word;
}

static bool has_small_letter(JtStr *text) { return !jt_str_equal(text, jt_case_upper(text)); }

static JtStr *inflect(JtStr *name, bool wants_plural) {
    JtArray *words = jt_words_split("", name, NULL);
    if (!words->length)
        return name;
    JtStr *word = words->items[words->length - 1].string, *lower = jt_case_lower(word);
    size_t start = jt_str_offset(name, jt_strings_last_index_of(name, word)), after = start + word->size;
    JtStr *stem = jt_str_part(word, 0, word->size - 1), *result;
    if (stem->size > 1 && word->bytes[stem->size] == 's' && !has_small_letter(stem)) { // As in `CPUs`.
        result = wants_plural ? word : stem;
    } else {
        result = inflected(lower, wants_plural);
        size_t same = 0; // These characters keep their case. In `userID` the new ones are small.
        while (same < lower->length && same < result->length &&
               jt_str_equal(jt_str_character(lower, same), jt_str_character(result, same)))
            same++;
        JtStr *ending = jt_strings_rest(result, same);
        bool is_shouted = !has_small_letter(name) && !jt_str_equal(word, lower);
        result = jt_str_append(jt_strings_substr(word, 0, same), is_shouted ? jt_case_upper(ending) : ending);
    }
    result = jt_str_append(jt_str_part(name, 0, start), result);
    return jt_str_append(result, jt_str_part(name, after, name->size - after));
}

JtStr *jt_inflection_plural(JtStr *name) { return inflect(name, true); }
JtStr *jt_inflection_singular(JtStr *name) { return inflect(name, false); }
