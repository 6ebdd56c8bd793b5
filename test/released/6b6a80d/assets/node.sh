# Sourced by Alfred's scripts and by the schedules' launcher, whose bare PATH rarely has a Node. $hint is tried first.
root=${POWER_COMMANDS_SYSROOT-}
home=$root$HOME

# What the user's login shell last said. It is empty if that knew of no Node.
remembered=$home/Library/Caches/power-commands/login-shell-node
from_shell=
[[ -f $remembered ]] && IFS= read -r from_shell <"$remembered"

nodes=(
  "${hint-}"
  "$root"/{opt/homebrew,usr/local,opt/local}/bin/node
  "$root"/{opt/homebrew,usr/local}/opt/node@*/bin/node
  "$home"/.nvm/versions/node/*/bin/node
  "$home"/{"Library/Application Support/fnm",.local/share/fnm,.fnm}/node-versions/*/installation/bin/node
  "$home"/{.volta/tools/image/node,.asdf/installs/nodejs,.local/share/mise/installs/node,.nodenv/versions}/*/bin/node
  "$home/Library/Application Support"/com.raycast{,-x}.macos/{node,NodeJS}/runtime/*/bin/node
  "$from_shell"
)

# For when none of those will do: only an interactive login shell knows every version manager. It can print a greeting,
# take seconds or hang, so it has five seconds, and is asked once a minute at most, unless the Node that it named is gone.
ask_login_shell() {
  [[ -z $from_shell || -x $from_shell ]] && [[ $(/usr/bin/find "$remembered" -mmin -1) ]] && return 1
  local said=$remembered.$$ waits line
  /bin/mkdir -p -m 700 "${remembered%/*}"
  # Node itself knows the file behind a shim or a shell function.
  "$root${SHELL:-/bin/zsh}" -ilc 'echo; command -v node; node -p process.execPath' </dev/null >"$said" &
  for ((waits = 0; waits < 50; waits++)); do
    kill -0 $! || break
    /bin/sleep 0.1
  done
  ((waits < 50)) || kill -KILL $!
  from_shell=
  while IFS= read -r line; do
    line=$root${line#"$root"}
    [[ $line == /*/node && -f $line && -x $line ]] && from_shell=$line
  done <"$said"
  /bin/rm -f "$said"
  printf '%s\n' "$from_shell" >"$remembered"
  nodes=("$from_shell")
} 2>/dev/null

# first_answer START SCRIPT [ARGUMENTS] runs a script on one Node after another, until what it prints has that start.
# On one that is too old our scripts print nothing, so no Node has to be started just to ask for its version.
first_answer() {
  local node answer
  for node in "${nodes[@]}"; do
    [[ -x $node ]] || continue
    answer=$(exec "$node" "${@:2}" 2>/dev/null)
    [[ $answer == "$1"* ]] && printf '%s' "$answer" && return
  done
  return 1
}
