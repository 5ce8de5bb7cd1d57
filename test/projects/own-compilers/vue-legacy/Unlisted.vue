<script setup lang="ts">
const keys: unknown[] = [];
const record = (_target: object, key: string) => {
  keys.push(key);
};

class Cart {
  @record
  add() {}
}
</script>

<template>
  <p>{{ keys.join() }}</p>
</template>
