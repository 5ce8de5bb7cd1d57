Feature: Login

  Scenario: greets
    When alice logs in with "correct horse"
