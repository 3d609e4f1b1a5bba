import { ExportOptions } from '../features/export/ExportOptions.tsx';
import { RecentList } from '../features/recent/RecentList.tsx';
import { PictureOptions } from '../features/screenshot/PictureOptions.tsx';
import { ShareLink } from '../features/share/ShareLink.tsx';
import { showDialog } from '../state/dialogs.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { HelpSheet } from './HelpSheet.tsx';
import '../ui/dialog-contents.css';

const DIALOGS = {
  help: { title: 'Shortcuts', Body: HelpSheet, wide: true },
  recent: { title: 'Recent', Body: RecentList, wide: false },
  link: { title: 'Share a link', Body: ShareLink, wide: false },
  picture: { title: 'Picture options', Body: PictureOptions, wide: true },
  export: { title: 'Export', Body: ExportOptions, wide: false },
};

export default function ShellDialog({ name }: { name: keyof typeof DIALOGS }) {
  const { Body, ...props } = DIALOGS[name];
  return (
    <Dialog open onOpenChange={() => showDialog(undefined)} {...props}>
      <Body />
    </Dialog>
  );
}
