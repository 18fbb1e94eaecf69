#!/bin/sh
# Puts NietCAD into this user's menu, and has it open *.niet files.
# Usage: sh register.sh [PROGRAM]    In the bundle, the program is found without being named.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
program=$(realpath -s "${1:-$here/../nietcad}")
data=${XDG_DATA_HOME:-$HOME/.local/share}

if [ ! -f "$program" ] || [ ! -x "$program" ]; then
  echo "$program is no program. Name the installed nietcad, such as .venv/bin/nietcad." >&2
  exit 2
fi
case $program in *[\"\`\$\\%]*)
  echo "A desktop entry cannot safely start $program. Move it to a path without \" \` \$ \\ and %." >&2
  exit 2
esac
icon=$here/icon.svg
[ -f "$icon" ] || icon=$here/../../resources/icon.svg

mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$icon" "$data/icons/hicolor/scalable/apps/nietcad.svg"
cp "$here/nietcad.xml" "$data/mime/packages/"
{
  grep -v '^Exec=' "$here/nietcad.desktop"
  printf 'Exec="%s" %%f\n' "$program"
} >"$data/applications/nietcad.desktop"
update-mime-database "$data/mime"
update-desktop-database "$data/applications"
echo "Registered $program"
