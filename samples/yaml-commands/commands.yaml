- name: prints a sum
  command: [node, --print, 6 * 7]
  prints: "42"

- name: refuses an unknown option
  command: [node, --no-such-option]
  exitCode: 9
  prints: bad option

# These two fail, to show what the report then holds.
- name: finds the settings
  command: [node, --eval, "console.log('Looking'); console.error('No settings'); process.exitCode = 2"]
  prints: Found

- name: runs a tool that is not installed
  command: [./bin/migrate]
  prints: Migrated
