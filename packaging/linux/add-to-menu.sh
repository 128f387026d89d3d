#!/bin/sh
# Lists ICHEA among this user's applications. Run it again after moving the folder.
set -eu
app=$(cd "$(dirname "$0")" && pwd)
share="${XDG_DATA_HOME:-$HOME/.local/share}"
icons="$share/icons/hicolor/256x256/apps"

mkdir -p "$share/applications" "$icons"
cp -f "$app/ichea.png" "$icons/"
# A desktop entry escapes a quoted path twice: as an argument, and then as a string.
quoted=$(printf '%s' "$app/ichea" | sed -e 's/[\\"`$]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
{
  grep -v '^Exec=' "$app/ichea.desktop"
  printf 'Exec="%s" %%f\n' "$quoted"
} > "$share/applications/ichea.desktop"
echo "ICHEA is now among your applications."
