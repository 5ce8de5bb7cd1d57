Feature: Shop

  Scenario: Runs a test of its own
    When a test is run through the SDK

  Scenario: Comes later
    When a step is made through allure-js-commons
