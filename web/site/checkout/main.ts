import 'guardbar/element';
import { byId } from '../shared/dom.js';
import { workOffline } from './offline/register.js';
import { Till } from './storage/till.js';
import { guardDoubleClicks } from './view/parts/double-clicks.js';
import { dismissFailures, showBanner, showFailure } from './view/parts/messages.js';
import { allowSound } from './view/parts/sounds.js';
import { acceptDroppedPriceLists } from './view/products/choose-file.js';
import { productsScreen } from './view/products/screen.js';
import { showScreens } from './view/router.js';
import { salesScreen } from './view/sales/screen.js';
import { sellScreen } from './view/sell/screen.js';
import { askToKeepData } from './view/settings/persistence.js';
import { settingsScreen } from './view/settings/screen.js';

function followSettings(till: Till): void {
  allowSound(till.state.settings.sound);
  byId('shop-name', HTMLElement).textContent = till.state.settings.shop.name || 'Checkout';
}

function start(till: Till): void {
  till.followOtherTabs(showFailure);
  // A tab that was frozen in the background has missed the others' messages.
  document.addEventListener('visibilitychange', () => document.hidden || till.refresh());
  // Firefox asks the user, so this waits until there is something to keep.
  till.addEventListener('write', askToKeepData, { once: true });
  till.addEventListener('write', () => dismissFailures('all'));
  till.addEventListener('change', () => followSettings(till));
  followSettings(till);
  guardDoubleClicks();
  acceptDroppedPriceLists(till);
  showScreens(till, {
    sell: sellScreen(till),
    products: productsScreen(till),
    sales: salesScreen(till),
    settings: settingsScreen(till),
  });
}

addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  showFailure(event.reason);
});
workOffline();
let waiting: HTMLElement | undefined;
const explainWait = () => {
  waiting = showBanner(
    'warning',
    'An older version of the till is open in another tab. Close that tab to go on.',
  );
};
Till.open(navigator.language, explainWait)
  .finally(() => waiting?.remove())
  .then(start)
  .catch(showFailure);
