Feature: Login

  Background:
    When it calls back

  Scenario Outline: <user> logs in
    When <user> logs in with "<password>"

    Examples:
      | user    | password   |
      | ann     | hush-one   |
      | ann     | hush-two   |
      | mallory | hush-three |

  @flaky
  Scenario: flaky
    When it fails once

  Scenario: hangs
    When it hangs
