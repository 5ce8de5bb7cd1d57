<script setup lang="ts">
import { AllureStep } from "allure-attributes";

const keys: unknown[] = [];
const record = (_target: object, key: string) => {
  keys.push(key);
};

class Cart {
  @AllureStep("Add {product}")
  @record
  add(product: string) {}
}

new Cart().add("tea");
</script>

<template>
  <p>{{ keys.join() }}</p>
</template>
