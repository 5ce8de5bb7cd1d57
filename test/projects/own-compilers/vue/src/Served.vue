<script lang="tsx">
import { h } from "vue";

const twice = () => (value: number) => value * 2;

class Counter {
  @twice count = 4;
}

export default { render: () => h("p", new Counter().count) };
</script>
