import AllureReporter from "allure-jasmine";

jasmine.getEnv().addReporter(new AllureReporter());
