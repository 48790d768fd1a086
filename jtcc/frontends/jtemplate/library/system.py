"""The console, files, folders, commands and debugging."""

from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import READS, THROWS, WRITES
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, FLOAT, INT, MAP, NONE, STRING, Kind

# fmt: off
FUNCTIONS = [
    Declare("print(values: rest)", "Writes the text of each value to standard output.")
        .in_c("jt_console_print", NONE, WRITES),
    Declare("println(values: rest)", "Like `print`, then ends the line.")
        .in_c("jt_console_print_line", NONE, WRITES),
    Declare("eprint(values: rest)", "Like `print`, to standard error.")
        .in_c("jt_console_report", NONE, WRITES),
    Declare("eprintln(values: rest)", "Like `println`, to standard error.")
        .in_c("jt_console_report_line", NONE, WRITES),
    Declare("readln()", "The next line of standard input, less its line end. Throws at the end of input.")
        .in_c("jt_console_read_line", STRING, THROWS),
    Declare("typeof(value: any)", "The name of the value's type.")
        .in_c("jt_strings_type_of", STRING, READS),
    Declare("exit(code: integer)", "Flushes output and ends the program. The code is from -127 to 255.")
        .in_c("jt_system_exit", NONE, THROWS),

    Declare("File.readText(path: text)",
            "The whole file, decoded as a source is, with LF line ends. `-` is standard input.")
        .in_c("jt_load_text", STRING, THROWS).warning(),
    Declare("File.writeAll(folder: text, files: array)",
            "Checks every `{path, text, executable}`, then writes each below the folder. Gives the paths "
            "that changed, each starting with `folder`.")
        .in_c("jt_file_sets_write", ARRAY, THROWS, holding=Kind.STRING).warning(),
    Declare("File.writeText(path: text, text: text, options: map?)",
            "Replaces the file atomically, keeping its kept regions. Says whether it changed. "
            "The options are `executable: true` and `newline: 'keep'`.")
        .in_c("jt_output_write_text", BOOL, THROWS).warning(),
    Declare("File.prune(manifest: text)",
            "Deletes the unedited files that the manifest lists and this run did not write, and rewrites it. "
            "Gives their paths. Call it last.")
        .in_c("jt_pruning_prune", ARRAY, THROWS, holding=Kind.STRING).warning(),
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
    Declare("Directory.walk(path: text)",
            "The paths of all files below a folder, sorted, each starting with `path`. Void if it is none.")
        .in_c("jt_paths_walk", DYNAMIC, THROWS, yields=Kind.ARRAY | Kind.VOID, holding=Kind.STRING),

    Declare("Directory.glob(pattern: text)",
            "The paths that match, sorted. `*`, `?` and `[a-z]` stay within a name, and `**` is any depth of "
            "folders. They do not match a leading dot.")
        .in_c("jt_glob_paths", ARRAY, THROWS, holding=Kind.STRING),

    Declare("Path.join(parts: rest)", "The parts with `/` between them, less `.` and what `..` undoes.")
        .in_c("jt_path_text_join", STRING, THROWS),
    Declare("Path.dirname(path: text)", "All but the last name, or `.`.")
        .in_c("jt_path_text_dirname", STRING),
    Declare("Path.basename(path: text)", "The last name.")
        .in_c("jt_path_text_basename", STRING),
    Declare("Path.extension(path: text)", "The last name from its last dot, or `''`. A leading dot is none.")
        .in_c("jt_path_text_extension", STRING),
    Declare("Path.relative(to: text, from: text)",
            "The way to `to` from the folder `from`. It does not look for links.")
        .in_c("jt_path_text_relative", STRING, THROWS),

    Declare("System.command(command: text)", "Flushes output, runs a shell command and gives its exit code.")
        .in_c("jt_commands_shell", INT, THROWS),
    Declare("System.run(words: array, options: map?)",
            "Runs a program with arguments and no shell. Gives `{code, output}`. "
            "The option `input` is the text of its standard input.")
        .in_c("jt_commands_run", MAP, THROWS, holding=Kind.INT | Kind.STRING),
    Declare("System.clock()", "Seconds from some fixed moment, as a float. It never goes back.")
        .in_c("jt_system_clock", FLOAT, WRITES),
    Declare("Date.now()",
            "The local time: `second minute hour dayOfMonth month year dayOfWeek dayOfYear dst gmtOffset`. "
            "If `SOURCE_DATE_EPOCH` is set, that moment, in UTC.")
        .in_c("jt_dates_now", MAP, THROWS, holding=Kind.INT | Kind.BOOL, prototype="Date"),
    Declare("Date.prototype.format(layout: string)", "Text by the directives of `strftime`: `'%Y-%m-%d'`.")
        .in_c("jt_dates_format", STRING, THROWS),

    Declare("Debug.dumpSymbolTable(withLibrary: rest)",
            "Prints the variables in scope where it is named; given `true`, the library's names too.")
        .in_c("jt_debug_dump_symbols", NONE, THROWS),
    Declare("Debug.dumpStackTrace()", "Prints the calls in progress, innermost first.")
        .in_c("jt_debug_dump_stack", NONE, WRITES),
]
# fmt: on
