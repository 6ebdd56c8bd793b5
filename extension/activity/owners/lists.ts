// What no reading can tell about a program. One that is on no list is waited for.

function listOf(names: string): (name: string) => boolean {
  const all = new Set(names.split(", "));
  return (name) => all.has(name.toLowerCase());
}

/** Editors are no job themselves, and what they run through a shell is a command. */
export const isEditor = listOf("vi, vim, view, vimdiff, nvim, nano, pico, emacs, hx, micro");

/** Switches hold the Mac awake because someone switched them on. Raycast does so for extensions such as Coffee. */
export const isSwitch = listOf(
  "caffeinate, amphetamine, keepingyouawake, caffeine, caffeinated, lungo, theine, jolt of caffeine, owly, raycast",
);

/** Agents finish a turn by going quiet, and stay open. */
export const isAgent = listOf(
  "claude, codex, gemini, aider, opencode, goose, amp, copilot, cursor-agent, crush, qwen, droid, auggie, cline, " +
    "kilocode, kimi, kiro-cli, openhands, vibe",
);

/** Where agents are installed under another name. */
export const AGENT_PATHS: [path: RegExp, agent: string][] = [
  [/\/claude\/versions\/[^/]+$|(^|\/)claude\.exe$|\/claude-code\/cli\.m?js$/, "claude"],
  [/\/cursor-agent\/versions\/[^/]+\/index\.js$/, "cursor-agent"],
];

/** While their terminal is raw, they are waiting for a person. So is an interpreter with no script. */
export const isRepl = listOf(
  "ipython, bpython, ptpython, irb, pry, iex, erl, ghci, julia, r, lua, sqlite3, duckdb, psql, pgcli, mysql, mycli, " +
    "mongosh, redis-cli, lldb, gdb, bc",
);

// Each of the next five lists has forms. A form is a program and the words that must come first after it. Its options
// can stand anywhere after those: "!" is one that must not, and "-f*" can share its dash with other letters. "$" allows
// no further word but options and a port.
//
// Missing a server only costs a longer wait, but mistaking a deploy for one costs the deploy. So leave out any form that
// can also be run to an end.

const formsIn = (lines: string[]): string[] => lines.flatMap((line) => line.split(", "));

const COMPOSE = ["docker compose", "docker-compose", "podman compose"];

/** Servers and watchers. They never end, and nor does anything that they start. */
export const SERVERS = formsIn([
  ...["npm run", "pnpm run", "pnpm", "yarn run", "yarn", "bun run", "bun", "deno task", "turbo run", "turbo"].flatMap(
    (runner) => ["dev", "serve", "watch", "storybook", "start:dev"].map((script) => `${runner} ${script} $`),
  ),
  // The web
  "vite $, vite dev, vite serve, vite preview, vite --watch, next dev, next start, next-server, nuxt dev, nuxi dev",
  "astro dev, astro preview, remix dev, gatsby develop, ng serve, nx serve, expo start, react-native start",
  "react-scripts start, vue-cli-service serve, storybook dev, webpack serve, webpack-dev-server, webpack --watch",
  "tsc --watch, tsc -w, tsx watch, rollup --watch, rollup -w, esbuild --watch, sass --watch, tailwindcss --watch",
  "jest --watch, jest --watchAll, vitest watch, vitest --watch, nodemon, node --watch, bun --watch, bun --hot",
  "deno --watch, serve $, http-server, live-server, wrangler dev, netlify dev, vercel dev, hugo server, hugo serve",
  "webpack -w, parcel serve, parcel watch, nest start --watch, ts-node-dev, tsup --watch, node --watch-path, deno serve",
  "eleventy --serve, docusaurus start, vitepress dev, react-router dev, browser-sync start, json-server, prisma studio",
  "firebase emulators:start, php -S, artisan serve, mix phx.server, dotnet watch",
  // Python
  "http.server, manage.py runserver, django-admin runserver, flask run, fastapi dev, fastapi run, uvicorn, gunicorn",
  "hypercorn, streamlit run, mkdocs serve, tensorboard, jupyter lab, jupyter notebook, jupyter server, jupyter-lab",
  "jupyter-notebook, jupyter-server, jupyterlab, notebook, marimo edit, sphinx-autobuild, ptw",
  "django runserver, manage.py runserver_plus, daphne, celery worker, celery beat, mlflow ui, mlflow server",
  // Ruby, Go and Rust
  "rails server, rails s, puma, rackup, jekyll serve, jekyll s, sidekiq, guard $, foreman start, overmind start",
  "air $, reflex -r, cargo watch, cargo-watch, bacon, trunk serve, mdbook serve, zola serve, watchexec, entr",
  "cargo leptos watch, dx serve, templ generate --watch",
  // Containers
  ...COMPOSE.map((compose) => `${compose} watch`),
  "kubectl port-forward, kubectl proxy, tilt up, skaffold dev, minikube tunnel",
  // Databases, tunnels and logs
  "redis-server, postgres, mongod, mysqld, ollama serve, caddy run, ngrok, cloudflared tunnel, stripe listen",
  "ssh -N -L, ssh -N -R, ssh -N -D, ssh -NL, ssh -NR, ssh -ND",
  // What agents and editors keep running
  "gopls, rust-analyzer, clangd, sourcekit-lsp, tsserver",
]);

/** The rest of what editors keep running, by its name or by how it is spoken to. */
export const isLanguageServer = (program: string, words: string[]): boolean =>
  /lang(uage)?-?server/.test(program) || words.includes("--stdio");

/** Followed logs and containers. At a prompt they never end, but a script may expect them to. */
export const LOGS = formsIn([
  ...COMPOSE.flatMap((compose) => [
    `${compose} up !-d !--detach !--wait !--abort-on-container-exit !--abort-on-container-failure !--exit-code-from`,
    `${compose} logs -f, ${compose} logs --follow`,
  ]),
  "docker logs -f, docker logs --follow, docker stats, podman logs -f, kubectl logs -f, kubectl logs --follow",
  "docker container logs -f, kubectl get -w, kubectl get --watch, stern",
  "log stream, heroku logs --tail, aws logs tail --follow, fly logs, wrangler tail, pm2 logs",
]);

/** Monitors show something until they are quit. Like a followed log, they are work under a script. */
export const MONITORS = formsIn([
  "top !-l*, htop, btop, gtop, glances, asitop, mactop, macmon, nettop !-l* !-L*, iftop, watch !-g !--chgexit, viddy",
  "tail -f* !--pid, tail -F* !--pid, tail --follow !--pid, ping !-c* !-t* !-o*, ping6 !-c*, mtr !-r* !-c* !--report",
  "less, more, man, lazygit, lazydocker, k9s, tig",
]);

/** Runners only start other programs, as a shell with a script does too. */
export const RUNNERS = formsIn([
  "make, gmake, gnumake, just, task, npm, pnpm, yarn, turbo, bun run, bun start, bun dev, deno task, mise run",
  "concurrently, npm-run-all, run-p, run-s, cross-env, cross-env-shell, dotenv, env-cmd",
]);

/** In a pipeline they feed the work, or pass on what it prints for as long as it does. */
export const FILTERS = formsIn([
  "cat, yes, echo, printf, seq, pv, tail, tee, grep !-q* !-m*, egrep !-q* !-m*, rg !-q* !-m*, sed, awk, cut, tr, jq",
  "uniq, ts, bat, pino-pretty, bunyan",
]);

/** Options that take a value, and can come before a form's word or a task, as in `docker compose -f dev.yml up`. */
export const isSetting = (option: string): boolean =>
  /^(-[fpnACF]|--(file|project-name|profile|env-file|namespace|context|app|filter|prefix|dir|directory|cwd|workspace))$/.test(
    option,
  );

// The rest only say who a job's owner is.

export const isShell = listOf("sh, bash, zsh, fish, dash, ksh, csh, tcsh, nu, xonsh, elvish, pwsh");

/** Package managers run a project's script, whose own program says more than the script's name does. */
export const isPackageManager = listOf("npm, pnpm, yarn, bun, turbo");

/** Their first word, or the one after "run" or "task", names a task. */
export const hasTasks = listOf(
  "npm, pnpm, yarn, bun, deno, turbo, make, gmake, just, task, mise, rake, gradle, gradlew",
);

/** Java's build tools, by a word that their own scripts give it. The task follows their main class. */
export const JAVA_TOOLS: [mark: RegExp, tool: string][] = [
  [/^-Dorg\.gradle\.appname=gradlew$/, "gradlew"],
  [/^-Dorg\.gradle\.appname=gradle$/, "gradle"],
  [/maven-wrapper\.jar$/, "mvnw"],
  [/^-Dmaven\.home=/, "mvn"],
];

/** The word after one of these is no part of a name. */
export const announcesSecret = (word: string): boolean =>
  /passw|passphrase|secret|token|(^|[-:_])(auth|authenticate|login|signin|unlock|pass|pin|otp|key|apikey)$/.test(word);

/** Launchers start the program that follows them. */
export const LAUNCHERS = (
  "sudo, doas, env, nohup, nice, time, timeout, caffeinate, arch, xcrun, npx, bunx, uvx, npm exec, pnpm exec, " +
  "pnpm dlx, yarn dlx, uv run, poetry run, pipenv run, pipx run, pdm run, conda run, bundle exec"
).split(", ");

/** Wrappers run or show some other program, and have no work of their own. */
export const isWrapper = listOf("login, sudo, doas, su, time, timeout, caffeinate, script, tmux, screen, zellij");

/** Their guests run in a process of the system's, which does not say whose they are. */
export const runsVirtualMachines = listOf(
  "docker, docker desktop, orbstack, utm, rancher desktop, podman desktop, virtualbuddy, limactl, vfkit, tart",
);
