<script lang="ts">
import { Component, Prop, Vue } from "vue-facing-decorator";

@Component
export default class Greeting extends Vue {
  @Prop name!: string;

  get text() {
    return `Hello, ${this.name}`;
  }
}
</script>

<template>
  <p>{{ text }}</p>
</template>
