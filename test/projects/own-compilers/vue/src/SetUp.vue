<template>
  <template v-if="total > 0">
    <p>{{ total }} {{ currency }}</p>
  </template>
</template>

<!-- <script>This is no block.</script> -->
<script lang="ts">
interface Shop {
  /** @AllureStep("Add {product}") */
  add(product: string): number;
}
</script>

<script setup lang="ts" generic="Currency extends Uppercase<string>">
defineProps<{ currency: Currency }>();

const doubles = (method: (product: string) => number, _context: ClassMethodDecoratorContext) => (product: string) =>
  method(product) * 2;

class Cart implements Shop {
  @doubles
  add(product: string) {
    return product.length;
  }
}

const total = new Cart().add("tea");
</script>

<style>
@media print {
  p {
    color: black;
  }
}
</style>
