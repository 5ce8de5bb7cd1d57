Feature: Shop

  Scenario: calls nothing
    When the test "calls nothing" runs

  Scenario: buys
    When the test "buys" runs

  Scenario: is refused
    When the test "is refused" runs
