"""Every name of the library, declared once. Name resolution, inference and calls into C come from here."""

from jtcc.frontends.jtemplate.library import inline_bodies as inline
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.opcode import Effect, Fresh, Opcode
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, INT, MAP, NONE, STRING, Kind

READS, WRITES, THROWS = Effect.READS, Effect.WRITES, Effect.THROWS

# The maps whose `prototype` holds the methods of each kind.
HOMES = {
    "Integer": Kind.INT,
    "Float": Kind.FLOAT,
    "String": Kind.STRING,
    "Boolean": Kind.BOOL,
    "Array": Kind.ARRAY,
    "Map": Kind.MAP,
    "Function": Kind.FUNCTION,
    "Void": Kind.VOID,
    "NaN": Kind.NAN,
}
WITH_PROTOTYPE = (*HOMES, "Date")

CONSTANTS = {
    "Float.infinity": float("inf"),
    "Float.negativeInfinity": float("-inf"),
    "Float.nan": float("nan"),
    "Float.Nan": float("nan"),
}

VARIABLES = {
    "args": Opcode("args", (), ARRAY, symbol="jt_system_arguments", fresh=Fresh(Kind.STRING)),
    "env": Opcode("env", (), MAP, symbol="jt_system_environment", fresh=Fresh(Kind.STRING)),
}

# fmt: off
FUNCTIONS = [
    Declare("print(values: rest)", "Writes the text of each value to standard output.")
        .in_c("jt_console_print", NONE, WRITES),
    Declare("println(values: rest)", "Like `print`, then ends the line.")
        .in_c("jt_console_print_line", NONE, WRITES),
    Declare("readln()", "The next line of standard input, less its line end. Throws at the end of input.")
        .in_c("jt_console_read_line", STRING, THROWS),
    Declare("typeof(value: any)", "The name of the value's type.")
        .in_c("jt_strings_type_of", STRING, READS),
    Declare("exit(code: integer)", "Flushes output and ends the program. The code is from -127 to 255.")
        .in_c("jt_system_exit", NONE, THROWS),

    Declare("Array.prototype.push(value: any)", "Adds an element at the end.")
        .in_ir(inline.array_push),
    Declare("Array.prototype.pop()", "Removes the last element and gives it. Throws if there is none.")
        .in_ir(inline.array_pop),
    Declare("Array.prototype.length()", "How many elements there are.")
        .in_ir(inline.array_length),

    Declare("Map.prototype.remove(key: key)", "Removes the member, if there is one.")
        .in_ir(inline.map_remove),
    Declare("Map.prototype.contains(key: key)", "Whether the map itself has this key.")
        .in_ir(inline.map_contains),
    Declare("Map.prototype.keys()", "The keys as strings, in the order they were added.")
        .in_ir(inline.map_keys),

    Declare("Function.prototype.apply(this: any, arguments: rest)", "Calls the function with this `this`.")
        .in_ir(inline.function_apply),

    Declare("Integer.random(bound: integer)", "A random integer from 0 up to, not including, the bound.")
        .in_c("jt_numbers_random", INT, THROWS),
    Declare("Float.prototype.round()", "The nearest integer, halves away from zero.")
        .in_c("jt_numbers_round", INT, THROWS),

    Declare("String.prototype.length()", "How many characters there are.")
        .in_ir(inline.string_length),
    Declare("String.prototype.charAt(index: integer)", "One character, counted from 0.")
        .in_ir(inline.string_char_at),
    Declare("String.prototype.substr(start: integer, count: integer)", "`count` characters from `start`.")
        .in_c("jt_strings_substr", STRING, THROWS),
    Declare("String.prototype.indexOf(part: text)", "Where `part` first occurs, or -1.")
        .in_c("jt_strings_index_of", INT, READS),
    Declare("String.prototype.startsWith(part: text)", "Whether `part` is at the start.")
        .in_c("jt_strings_starts_with", BOOL, READS),
    Declare("String.prototype.endsWith(part: text)", "Whether `part` is at the end.")
        .in_c("jt_strings_ends_with", BOOL, READS),
    Declare("String.prototype.replaceAll(pattern: text, replacement: text)",
            "Replaces each occurrence, in one pass from the left.")
        .in_c("jt_strings_replace_all", STRING, THROWS),
    Declare("String.prototype.mreplace(patterns: array, values: array)",
            "Replaces each pattern by its value, all in one pass. At one place, the earlier pattern wins.")
        .in_c("jt_strings_replace_many", STRING, THROWS),
    Declare("String.prototype.split(separator: text)",
            "The fields between separators, empty ones too. With `''`, the characters.")
        .in_c("jt_strings_split", ARRAY, holding=Kind.STRING),
    Declare("String.prototype.toUppercase()", "The same in upper case.")
        .in_c("jt_case_upper", STRING),
    Declare("String.prototype.toLowercase()", "The same in lower case.")
        .in_c("jt_case_lower", STRING),
    Declare("String.prototype.toFirstUpper()", "The same with its first character in upper case.")
        .in_c("jt_case_first_upper", STRING),
    Declare("String.prototype.toFirstLower()", "The same with its first character in lower case.")
        .in_c("jt_case_first_lower", STRING),
    Declare("String.prototype.parseInt()", "The decimal or `0x` integer that it spells, or Void.")
        .in_c("jt_strings_parse_int", DYNAMIC, READS, yields=Kind.INT | Kind.VOID),
    Declare("String.prototype.parseFloat()", "The float that it spells, or Void.")
        .in_c("jt_strings_parse_float", DYNAMIC, READS, yields=Kind.FLOAT | Kind.VOID),

    Declare("File.openForReading(handle: text, path: text)", "Opens a file under a handle of your choice.")
        .in_c("jt_files_open_for_reading", NONE, THROWS),
    Declare("File.openForWriting(handle: text, path: text)", "Creates or empties a file, and opens it.")
        .in_c("jt_files_open_for_writing", NONE, THROWS),
    Declare("File.close(handle: text)", "Closes the file and frees the handle.")
        .in_c("jt_files_close", NONE, THROWS),
    Declare("File.write(handle: text, values: rest)", "Like `print`, to a file.")
        .in_c("jt_files_write", NONE, THROWS),
    Declare("File.writeln(handle: text, values: rest)", "Like `println`, to a file.")
        .in_c("jt_files_write_line", NONE, THROWS),
    Declare("File.readln(handle: text)", "Like `readln`, from a file.")
        .in_c("jt_files_read_line", STRING, THROWS),
    Declare("File.eof(handle: text)", "Whether all of the file has been read.")
        .in_c("jt_files_at_end", BOOL, THROWS),
    Declare("File.exists(path: text)", "Whether anything has this path.")
        .in_c("jt_paths_exists", BOOL, WRITES),
    Declare("File.delete(path: text)", "Deletes a file, and says whether it could.")
        .in_c("jt_paths_delete_file", BOOL, WRITES),
    Declare("File.rename(from: text, to: text)", "Renames a file, and says whether it could.")
        .in_c("jt_paths_rename", BOOL, WRITES),

    Declare("Directory.exists(path: text)", "Whether this is a folder.")
        .in_c("jt_paths_is_directory", BOOL, WRITES),
    Declare("Directory.create(path: text)", "Makes one folder, and says whether it could.")
        .in_c("jt_paths_create_directory", BOOL, WRITES),
    Declare("Directory.delete(path: text)", "Deletes an empty folder, and says whether it could.")
        .in_c("jt_paths_delete_directory", BOOL, WRITES),
    Declare("Directory.list(path: text)",
            "`.`, `..`, then the other names in order. Void if it cannot be read.")
        .in_c("jt_paths_list", DYNAMIC, WRITES, yields=Kind.ARRAY | Kind.VOID, holding=Kind.STRING),

    Declare("System.command(command: text)", "Flushes output, runs a shell command and gives its exit code.")
        .in_c("jt_system_command", INT, THROWS),
    Declare("Date.now()",
            "The local time: `second minute hour dayOfMonth month year dayOfWeek dayOfYear dst gmtOffset`.")
        .in_c("jt_system_now", MAP, WRITES, holding=Kind.INT | Kind.BOOL, prototype="Date"),

    Declare("Debug.dumpSymbolTable(withLibrary: rest)",
            "Prints the variables in scope where it is named; given `true`, the library's names too.")
        .in_c("jt_debug_dump_symbols", NONE, THROWS),
    Declare("Debug.dumpStackTrace()", "Prints the calls in progress, innermost first.")
        .in_c("jt_debug_dump_stack", NONE, WRITES),
]
# fmt: on

MAP_NAMES = list(dict.fromkeys([*WITH_PROTOTYPE, *(f.owner.partition(".")[0] for f in FUNCTIONS if f.owner)]))
GLOBAL_NAMES = {*MAP_NAMES, *VARIABLES, *(function.name for function in FUNCTIONS if not function.owner)}

# What generated code calls on the library's behalf.
BAD_ARGUMENT = Opcode("bad_argument", (STRING, STRING, DYNAMIC), NONE, THROWS, symbol="jt_error_bad_argument")
DEBUG_DEPTH = Opcode("debug.depth", (), INT, WRITES, symbol="jt_debug_depth")
DEBUG_CALLING = Opcode("debug.calling", (INT, INT), NONE, WRITES, symbol="jt_debug_calling")
DEBUG_NOTE_SCOPE = Opcode("debug.note_scope", (ARRAY, ARRAY), NONE, WRITES, symbol="jt_debug_note_scope")
