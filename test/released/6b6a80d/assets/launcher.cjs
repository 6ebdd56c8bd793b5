"use strict";var e=require("node:child_process");(0,e.spawn)(process.execPath,process.argv.slice(2),{detached:!0,stdio:["ignore","inherit","ignore"]}).unref();
