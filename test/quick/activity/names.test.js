// From a command line to a name. The right results are model-labelled.
import fc from "fast-check";
import { nameCommand } from "../../../extension/activity/owners/command-line";

const named = (line) => nameCommand(line.split(" ")[0], line.split(" ").slice(1));

test.each([
  ["bash ./deploy.sh prod", "deploy.sh prod"],
  ["bash -euo pipefail scripts/ci.sh", "ci.sh"],
  ["bash -p /opt/homebrew/Library/Homebrew/brew.sh upgrade", "brew upgrade"],
  ["ruby -W1 --disable=gems,rubyopt /opt/homebrew/Library/Homebrew/brew.rb upgrade", "brew upgrade"],
  ["ruby -I lib -r json bin/rails db:migrate", "rails db:migrate"],
  ["Python -u train.py --lr 0.1", "train.py"],
  ["Python -W ignore -X dev train.py", "train.py"],
  ["Python -m pytest -x", "pytest"],
  ["python3.12 -umpytest tests", "pytest tests"],
  ["Python /opt/homebrew/bin/yt-dlp https://example.com/v", "yt-dlp"],
  ["Python /usr/local/bin/pytest tests/test_a.py", "pytest"],
  ["Python /Users/sam/My Projects/train.py fast", "train.py fast"],
  ["node /Users/sam/Library/Application Support/fnm/bin/gemini", "gemini"],
  ["node --require ./setup.js --max-old-space-size 4096 build.js", "build.js"],
  ["node /a/node_modules/vite/bin/vite.js build", "vite build"],
  ["node --env-file ./secrets/live.env seed.js", "seed.js"],
  ["node --watch-path ./src app.js", "app.js"],
  ["node --inspect ./server", "server"],
  ["node .", "node"],
  ["node --test", "node"],
  ["bash --norc build", "build"],
  ["bash +x +o history deploy.sh", "deploy.sh"],
  ["deno run --lock ./locks/main main.ts", "deno run"],
  ["bun ./seed", "seed"],
  ["perl -Mstrict -I lib report.pl", "report.pl"],
  ["bun run build", "bun run build"],
  ["bun run scripts/seed.ts", "seed.ts"],
  ["deno run --allow-net -A main.ts", "main.ts"],
  ["deno task build", "deno task build"],
  ["git push origin main", "git push origin"],
  ["psql -U admin postgres://a:b@host", "psql"],
  ["sudo ./deploy.sh prod", "deploy.sh prod"],
  ["sudo -u deploy ./deploy.sh prod", "sudo"],
  ["env A=1 python3 train.py", "env"],
  ["npx -y vite build", "vite build"],
  ["uv run train.py", "train.py"],
  ["uv run --with numpy train.py", "uv run"],
  ["timeout 30m make test", "make test"],
])("“%s” is “%s”", (line, title) => expect(named(line).title).toBe(title));

test.each([
  "bash -c hunter",
  "bash -lc hunter two",
  "bash -s hunter",
  "Python -c hunter",
  "Python - hunter",
  "node -e hunter",
  "node --eval hunter",
  "node --token hunter app.js",
  "node --key-file /keys/hunter app.js",
  "node --key-file ./hunter",
  "fish -C hunter",
  "perl -ne hunter",
  "ruby -e hunter",
  "deno eval hunter",
  "deno run https://sam:hunter@example.com/a.ts",
  "mysql -p hunter",
  "curl https://example.com/?key=hunter",
  "deploy Hunter2",
  "deploy hunterhunterhunterhunter",
  "deploy to the hunter",
  "sudo -p hunter",
  "env KEY=a hunter deploy",
  "npx --otp hunter",
  "bash ./deploy.sh --password hunter",
])("nothing of the secret in “%s” is kept", (line) => expect(JSON.stringify(named(line))).not.toMatch(/hunter/i));

test("after a program or its script, a word that is not plain is never kept, nor is any that follows", () => {
  const start = fc.constantFrom("curl", "bash ./a.sh", "Python -m pip", "node a.js", "sudo make", "npm run", "bun x");
  const word = fc.constantFrom("-p", "--key", "S3cr3t", "a/S3cr3t.sh", "k=S3cr3t", "https://S3cr3t@h", "-mS3cr3t");
  const property = fc.property(
    start,
    fc.array(word),
    (line, words) => !/S3cr3t/.test(JSON.stringify(named([line, ...words].join(" ")))),
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ...[
    "npm run dev",
    "pnpm dev --port 3000",
    "node /a/node_modules/.bin/vite --port 3000",
    "node /a/.bin/tsc -p . --watch",
  ],
  ...["Python -m http.server 8000", "Python /v/bin/jupyter-lab", "Python manage.py runserver", "ruby bin/rails s"],
  ...["air", "cargo watch -x test", "docker compose up", "kubectl logs -f web", "node --watch app.js"],
  ...["docker compose -f dev.yml --profile=db up", "docker compose -f dev.yml logs -f", "kubectl -n prod logs -f web"],
  ...["pnpm --filter web dev", "npm --prefix web run dev", "flask --app shop run", "celery -A shop worker"],
  ...["ssh -L 80:localhost:80 -N host", "node --watch-path ./src app.js", "jekyll s", "aws logs tail web --follow"],
])("“%s” never ends", (line) => expect(named(line).form).toMatch(/server|log/));

test.each([
  ...["gh run watch", "bash ./deploy.sh dev", "npm run dev:deploy", "npm run deploy dev", "node /a/.bin/vite build"],
  ...[
    "node /a/.bin/vite --mode dev build",
    "node /a/.bin/tsc",
    "Python manage.py migrate",
    "Python serve.py",
    "make dev",
  ],
  ...[
    "docker compose up -d",
    "docker compose up --exit-code-from=tests",
    "kubectl logs web",
    "npm start",
    "Python air.py",
  ],
  ...["docker compose -f dev.yml logs", "docker compose -f up build", "docker compose up --abort-on-container-failure"],
  ...["pnpm --filter dev deploy", "pnpm -r deploy dev", "ssh host ./migrate -N", "kubectl -n proxy apply"],
])("“%s” is waited for", (line) => expect(String(named(line).form)).not.toMatch(/server|log|monitor/));
