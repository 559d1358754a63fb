import type { Family } from '../Family';

// Both need a broker, so spec/kafka holds them to the rules.
export default { notOperators: ['readKafka', 'writeKafka'] } satisfies Family;
