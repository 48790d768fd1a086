// As load.jtp does, with the library that the build names.
#include <chrono>
#include <cstdio>

#if defined(SIMDJSON)
#include <simdjson.h>
static simdjson::dom::parser parser;
static bool load(const char *path) { return !parser.load(path).error(); }
#elif defined(PUGIXML)
#include <pugixml.hpp>
static pugi::xml_document document;
static bool load(const char *path) { return document.load_file(path); }
#else
#include <libfyaml.h>
static bool load(const char *path) { return fy_document_build_from_file(nullptr, path); }
#endif

int main(int, char **arguments) {
    auto start = std::chrono::steady_clock::now();
    bool is_loaded = load(arguments[1]);
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::printf("%s\n%.6f\n", is_loaded ? "true" : "false", seconds.count());
}
