Feature: Orders of decorators

  Scenario: each order
    When above "hush-one"
    And below "hush-two"
    And ann implements "hush-three"
    And whole "hush-four"

  Scenario: is refused
    When mallory logs in with "hush-five"
