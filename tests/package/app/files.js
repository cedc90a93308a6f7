// Reads a file of each type that needs a library of its own, and shows what each gave.
import { scanFiles } from 'guardbar/files';
import { libheifUrl } from './libheif.js';

const fetchFile = async (name) => (await fetch(`/${name}`)).blob();

async function readAll() {
  const files = await Promise.all(['invoice.pdf', 'photo.heic', 'label.svg'].map(fetchFile));
  const results = [];
  for await (const { barcodes, error } of scanFiles(files, { jobs: 1, libheifUrl })) {
    results.push(error?.message ?? barcodes[0]?.rawValue);
  }
  return results;
}

readAll()
  .catch(String)
  .then((results) => {
    document.body.append(Object.assign(document.createElement('output'), { value: JSON.stringify(results) }));
  });
