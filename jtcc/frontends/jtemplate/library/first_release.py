"""The members that the library has always had. It never grows: later ones yield to a program's own."""

_MEMBERS = {
    "File": "readText writeText openForReading openForWriting close write writeln readln eof "
    "exists delete rename",
    "Directory": "exists create delete list walk",
    "System": "command run clock",
    "Date": "now",
    "Debug": "dumpSymbolTable dumpStackTrace",
    "String.prototype": "length charAt substr indexOf startsWith endsWith replaceAll mreplace split "
    "toUppercase toLowercase toFirstUpper toFirstLower parseInt parseFloat trim "
    "contains lastIndexOf repeat padStart padEnd lines codeAt toCamelCase "
    "toPascalCase toSnakeCase toKebabCase toConstantCase matches find findAll "
    "replacePattern",
    "String": "fromCode",
    "Escape": "html xml json c sql csv spreadsheet shell yaml",
    "Array.prototype": "push pop length map filter reduce any all join contains indexOf slice concat "
    "reverse unique sort sortBy groupBy",
    "Map.prototype": "remove contains keys values length get",
    "Function.prototype": "apply",
    "Integer": "random",
    "Float.prototype": "round toFloat toFixed",
    "Integer.prototype": "toFloat toFixed",
    "Math": "floor ceil abs min max sqrt pow sin cos log exp",
    "Data": "load",
    "Json": "parse stringify",
    "Yaml": "parse parseAll",
    "Csv": "parse stringify",
    "Xml": "parse select",
    "Http": "get",
}

PATHS = {f"{owner}.{name}" for owner, names in _MEMBERS.items() for name in names.split()}
