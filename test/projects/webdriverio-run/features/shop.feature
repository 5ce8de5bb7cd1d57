Feature: Shop

  Scenario: logs in
    When "alice" logs in with "hush-alice"

  Scenario Outline: reads
    Then the heading is "<text>"

    Examples:
      | text |
      | Bank |
      | Shop |

  Scenario: is not planned
    Then it must not run
