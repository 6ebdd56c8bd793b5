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
*) key=unknown ;;
esac

# One write, so that calls made at the same time don't interleave.
printf '%s\036' "$(printf '%s\037' "$key" $$ "$@")" >>"$sim/calls"
[ $key = unknown ] && exit 64

reply=$sim/replies/$key
[ -e "$reply.hang" ] && exec /bin/sleep 30
[ -e "$reply.stdout" ] && /bin/cat "$reply.stdout"
[ -e "$reply.stderr" ] && /bin/cat "$reply.stderr" >&2
status=0
[ -e "$reply.exit" ] && read -r status <"$reply.exit"
[ "$status" = 0 ] && [ -n "$event" ] && printf '{"event":"%s","route":"%s"}\n' "$event" $key >>"$sim/events"
exit "$status"
