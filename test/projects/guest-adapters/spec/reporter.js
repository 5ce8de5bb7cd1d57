const AllureReporter = require("allure-jasmine");

jasmine.getEnv().addReporter(new AllureReporter());
