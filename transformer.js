// ttypescript resolves a plugin without looking at the `exports` of package.json.
module.exports = require("./dist/src/transformer.js");
