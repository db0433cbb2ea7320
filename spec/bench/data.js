export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const rows = (count, town = 'Nantes') =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: `user ${id}`,
    active: id % 2 === 0,
    tags: ['a', `tag ${id % 7}`],
    address: { street: `${id} rue du bourg`, town, zip: 44000 + id },
  }));

export const withOneChange = (all) => {
  all[all.length / 2].address.street = 'moved away';
  return all;
};

/** The same order in every run. */
export function shuffled(items) {
  const result = [...items];
  let seed = 1;
  for (let index = result.length - 1; index > 0; index--) {
    seed = (seed * 48271) % 2147483647;
    const other = seed % (index + 1);
    [result[index], result[other]] = [result[other], result[index]];
  }
  return result;
}

/** The message of the failure that `action` must end in. */
export function messageOf(action) {
  try {
    action();
  } catch (error) {
    // A wrong use of a library must not be timed as its way to fail.
    if (error instanceof TypeError) throw error;
    return error.message;
  }
  throw new Error(`It should have failed: ${action}`);
}

export const median = (numbers) => [...numbers].sort((a, b) => a - b)[Math.floor(numbers.length / 2)];
