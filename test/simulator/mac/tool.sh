#!/bin/sh
# Stands in for every system tool. It accepts only the calls that it knows, logs each one, and answers from
# sim/replies/<key>.{stdout,stderr,exit,hang}.
sim=${POWER_COMMANDS_SYSROOT:?}/sim
event=
case "${0##*/} $*" in
'osascript -e tell application "loginwindow" to «event aevt'????'»')
  key=loginwindow code=${2##*aevt} event=aevt/${code%»} ;;
'osascript -e tell application "System Events" to restart with state saving preference')
  key=system-events event=aevt/rest ;;
'osascript -e tell application "System Events" to shut down with state saving preference')
  key=system-events event=aevt/shut ;;
'osascript -e tell application "System Events" to count processes') key=consent ;;
'osascript -e on run argv'*'display dialog (item 1 of argv) '*'end run -- '*) key=dialog ;;
'osascript -e on run argv'*'display notification (item 1 of argv) '*'end run -- '*) key=notification ;;
'caffeinate -i -w '[1-9]*) key=caffeinate ;;
'defaults read -g') key=defaults ;;
'ioreg -n Root -d1 -a') key=sessions ;;
'ioreg -c IOHIDSystem -d 4') key=idle ;;
'pmset -g batt') key=battery ;;
'pmset -g assertions') key=assertions ;;
'pmset displaysleepnow') key=displays && [ ! -e "$sim/replies/displays.stderr" ] && event=sleep-displays ;;
'tmutil status') key=backup ;;
'ps -axww -o pid= -o stat= -o lstart= -o comm=') [ "$LC_ALL $TZ" = 'C UTC' ] && key=processes || key=unknown ;;
'open '*/System/Library/CoreServices/ScreenSaverEngine.app) key=screen-saver event=screen-saver ;;
*) key=unknown ;;
esac

# One write, so that calls made at the same time don't interleave.
printf '%s\036' "$(printf '%s\037' "$key" $$ "$@")" >>"$sim/calls"
[ $key = sessions ] && echo $PPID >>"$sim/parents"
[ $key = unknown ] && exit 64

reply=$sim/replies/$key
[ -e "$reply.hang" ] && exec /bin/sleep 30
[ -e "$reply.stdout" ] && /bin/cat "$reply.stdout"
[ -e "$reply.stderr" ] && /bin/cat "$reply.stderr" >&2
status=0
[ -e "$reply.exit" ] && read -r status <"$reply.exit"
[ "$status" = 0 ] || exit "$status"

case $key in
caffeinate)
  while ps -o stat= -p "$3" | grep -qv Z; do /bin/sleep 0.5; done ;;
dialog)
  # It stays until sim/answer-<pid> names a button, or its seconds are up. The first button is the cancel button.
  looks=$(($5 * 20))
  while [ $((looks -= 1)) -ge 0 ] && [ ! -e "$sim/answer-$$" ] && [ -d "$sim" ]; do /bin/sleep 0.05; done
  button=$(/bin/cat "$sim/answer-$$" 2>/dev/null) || { echo 'button returned:, gave up:true' && exit; }
  [ "$button" = "$7" ] && echo '14:90: execution error: Von Benutzer:in abgebrochen. (-128)' >&2 && exit 1
  echo "button returned:$button, gave up:false" ;;
*)
  [ -z "$event" ] || printf '{"event":"%s","route":"%s"}\n' "$event" $key >>"$sim/events" ;;
esac
