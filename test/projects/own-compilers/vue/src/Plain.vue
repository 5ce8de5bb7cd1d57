<script>
const twice = () => (value) => value * 2;

class Counter {
  @twice count = 2;
}

export default { data: () => ({ count: new Counter().count }) };
</script>

<template>
  <p>{{ count }}</p>
</template>
