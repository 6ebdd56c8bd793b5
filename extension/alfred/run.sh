#!/bin/bash
# Finds a Node that is new enough, which Alfred's bare PATH rarely has, and runs alfred.cjs with these arguments.
root=${POWER_COMMANDS_SYSROOT-}
home=$root$HOME

candidates=(
  "$(command -v node)"
  "$root"/{opt/homebrew,usr/local,opt/local}/bin/node
  "$root"/{opt/homebrew,usr/local}/opt/node@*/bin/node
  "$home"/.nvm/versions/node/*/bin/node
  "$home"/{"Library/Application Support/fnm",.local/share/fnm,.fnm}/node-versions/*/installation/bin/node
  "$home"/{.volta/tools/image/node,.asdf/installs/nodejs,.local/share/mise/installs/node,.nodenv/versions}/*/bin/node
)

for node in "${candidates[@]}"; do
  [[ -x $node && $("$node" --version 2>/dev/null) =~ ^v([0-9]+)\.([0-9]+) ]] || continue
  major=${BASH_REMATCH[1]} minor=${BASH_REMATCH[2]}
  if ((major > 22 || (major == 22 && minor >= 3) || (major == 20 && minor >= 16))); then
    exec "$node" "${0%/*}/alfred.cjs" "$@"
  fi
done

problem='Power Commands needs Node.js 22 or later'
remedy='Install it from nodejs.org, or with “brew install node”.'
if [[ $1 == filter ]]; then
  printf '{"items":[{"title":"%s","subtitle":"%s","valid":false}]}' "$problem" "$remedy"
else
  printf '%s, so nothing was done. %s' "$problem" "$remedy"
fi
