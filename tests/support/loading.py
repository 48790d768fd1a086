"""A program that loads the files that it is given, for the tests of the readers."""

import json

from support.harness import Workspace

LOADER = """
let options = Json.parse(env.get('OPTIONS', '{}'));
let places = function(value) {
    let found = [Data.where(value)];
    foreach (a, b in value) {
        let key = typeof(value) == 'array' ? b : a;
        let isContainer = typeof(value[key]) == 'array' || typeof(value[key]) == 'map';
        found.push(isContainer ? places(value[key]) : Data.where(value, key));
    }
    return found;
};
foreach (path in args.slice(2)) {
    try {
        let model = Data.load(path, options);
        println(args[1] == 'load' ? 'loaded' : Json.stringify(args[1] == 'show' ? model : places(model)));
    } catch (e) {
        println(Json.stringify({fault: e}));
    }
}
"""


class Loader(Workspace):
    def load(self, name, content, action="show", **options):
        self.write(name, content)
        return self.run("./main", action, name, env={"OPTIONS": json.dumps(options)})

    def model(self, name, content, **options):
        return json.loads(self.load(name, content, **options).out)

    def models(self, extension, contents, **options):
        paths = [self.write(f"{i}{extension}", content) for i, content in enumerate(contents)]
        lines = self.run("./main", "show", *paths, env={"OPTIONS": json.dumps(options)}).stdout.split(b"\n")
        return [json.loads(line) for line in lines[:-1]]

    def places(self, name, content, **options):
        """A container's place, then that of each member, without the file's name."""
        return json.loads(self.load(name, content, "where", **options).out.replace(f"{name}:", ""))


def same(left, right):
    """Unlike `==`, this minds key order, and tells 2 from 2.0."""
    return json.dumps(left) == json.dumps(right)
