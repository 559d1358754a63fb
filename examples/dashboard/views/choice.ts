import { byId, element, setText } from './dom';

export interface Choice<T> {
  readonly value: T;
  label(textOf: (option: T) => string): void;
}

/** Fills the fieldset `id` with a radio button for each option. `saved` counts if it is one. */
export function createChoice<T>(
  id: string,
  options: readonly T[],
  usual: T,
  saved: unknown,
): Choice<T> {
  const initial = options.find((option) => option === saved) ?? usual;
  const inputs = options.map((option) =>
    element('input', { type: 'radio', name: id, checked: option === initial }),
  );
  const texts = options.map(() => element('span'));
  byId(id).append(
    ...inputs.map((input, i) => element('label', { className: 'choice' }, input, texts[i])),
  );
  return {
    get value() {
      return options[inputs.findIndex((input) => input.checked)];
    },
    label: (textOf) => options.forEach((option, i) => setText(texts[i], textOf(option))),
  };
}
