// The worker of `scanFiles`.
import { answerRequests } from '../../camera/worker-port.ts';
import { keepHeapsUpTo } from '../../still/shared-engine.ts';
import { MAX_KEPT_HEAP_BYTES } from '../reader/document.ts';
import { createBrowserReader } from './reader.ts';

keepHeapsUpTo(MAX_KEPT_HEAP_BYTES);
answerRequests(createBrowserReader());
