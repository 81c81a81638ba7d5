/** Returns the props that tie a control to a signal, or to an entry of the view. */
export function bound<Value>(state: { value: Value }): { value: Value; onChange: (value: Value) => void } {
  return {
    value: state.value,
    onChange(value) {
      state.value = value;
    },
  };
}
